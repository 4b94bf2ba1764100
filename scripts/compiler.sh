# One compiler process for all builds of a run, the tests' own included. A warm one takes half the time.

export SharedCompilationId=twofactor-$$ MSBUILDDISABLENODEREUSE=1

stop_compiler() {
  local roslyn
  roslyn=$(dotnet msbuild App -getProperty:RoslynTargetsPath)
  dotnet "$roslyn/bincore/VBCSCompiler.dll" -shutdown "-pipename:$SharedCompilationId"
}
