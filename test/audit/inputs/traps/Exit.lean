theorem first : True := trivial
#exit
theorem second : False := trivial
