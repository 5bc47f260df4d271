@echo off
rem Runs the Tcl module whose name is that of this file without ".bat".
setlocal
for %%T in (tclsh tclsh86 tclsh86t tclsh90) do (
  for %%P in (%%T.exe) do if not "%%~$PATH:P"=="" (
    set "ACT_TCLSH=%%~$PATH:P"
    goto run
  )
)
echo %~n0: needs tclsh 8.6 or 9 on PATH; install Tcl, for example from Magicsplat or BAWT 1>&2
exit /b 127
:run
"%ACT_TCLSH%" "%~dpn0" %*
exit /b %ERRORLEVEL%
