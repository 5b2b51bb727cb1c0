import Lake
open Lake DSL

package GodelMirror where
  srcDir := "lean"

@[default_target]
lean_lib GodelMirror

@[default_target]
lean_exe exporter where
  root := `Exporter

/-- Writes the fixtures: `lake run export [FOLDER]`. -/
script «export» (args) do
  Lake.exe `exporter args.toArray
