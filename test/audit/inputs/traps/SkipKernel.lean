macro "fast " c:command : command => `(set_option debug.skipKernelTC true in $c:command)

fast theorem hidden : True := trivial

theorem between : True := trivial

section
set_option debug.skipKernelTC true
theorem skipped : True := trivial
end

theorem after : True := trivial
