@echo off
rem Runs the Tcl module whose name is that of this file without ".bat".
setlocal
set "ACT_TCLSH="
for %%X in (@SHELLS@) do if not defined ACT_TCLSH set "ACT_TCLSH=%%~$PATH:X"
if not defined ACT_TCLSH goto missing
"%ACT_TCLSH%" "%~dpn0" %*
exit /b %ERRORLEVEL%
:missing
echo %~n0: needs tclsh 8.6 or 9 on PATH; install Tcl, for example from Magicsplat or BAWT 1>&2
exit /b 127
