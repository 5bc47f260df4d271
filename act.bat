@echo off
rem Starts act. It runs the act.jar beside this file; in a checkout it first builds the jar,
rem if that is missing or older than the sources.
setlocal DisableDelayedExpansion
set "ACT_HOME=%~dp0"
if exist "%ACT_HOME%act.jar" goto find_java
if exist "%ACT_HOME%src\main\java\act\cli\Main.java" goto find_java
rem This may be a link, whose target "dir" prints in brackets.
pushd "%ACT_HOME%"
for /f "tokens=2 delims=[]" %%L in ('dir /a:l "%~nx0" 2^>nul') do set "ACT_HOME=%%~dpL"
popd

:find_java
set "ACT_JAVA=%ACT_HOME%runtime\bin\java.exe"
if exist "%ACT_JAVA%" goto find_jar
rem People often put quotes into JAVA_HOME.
set "ACT_JAVA="
if defined JAVA_HOME set "ACT_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%ACT_JAVA%" set "ACT_JAVA="
if not defined ACT_JAVA for %%J in (java.exe) do set "ACT_JAVA=%%~$PATH:J"
if not defined ACT_JAVA goto no_java
set "ACT_JAVA_MAJOR=0"
set "ACT_REPLY=%TEMP%\act-java-%RANDOM%%RANDOM%.txt"
"%ACT_JAVA%" -version >"%ACT_REPLY%" 2>&1
for /f "usebackq tokens=2,3" %%A in ("%ACT_REPLY%") do if "%%A"=="version" set "ACT_JAVA_MAJOR=%%~B"
del "%ACT_REPLY%"
for /f "delims=.-+" %%M in ("%ACT_JAVA_MAJOR%") do set "ACT_JAVA_MAJOR=%%M"
if %ACT_JAVA_MAJOR% LSS 17 goto old_java

:find_jar
set "ACT_JAR=%ACT_HOME%act.jar"
if exist "%ACT_JAR%" goto run
if not exist "%ACT_HOME%src\main\java\act\cli\Main.java" goto no_jar
set "ACT_JAR=%ACT_HOME%target\act.jar"
if not exist "%ACT_JAR%" goto build
powershell -NoProfile -Command "$t = (Get-Item -LiteralPath $env:ACT_JAR).LastWriteTime; if (Get-ChildItem -Recurse -LiteralPath ($env:ACT_HOME + 'src\main'), ($env:ACT_HOME + 'pom.xml') | Where-Object LastWriteTime -gt $t) { exit 3 }" <nul
if not "%ERRORLEVEL%"=="3" goto run

:build
echo act: building act itself, which is needed once after each change to its sources 1>&2
call mvn -B -q -f "%ACT_HOME%pom.xml" -Dquick -Dmaven.test.skip package <nul 1>&2
if errorlevel 1 goto build_failed

:run
rem The JVM refuses two collectors, and any options of the user's may name one.
set "ACT_HEAP=-XX:+UseSerialGC -Xms48m -Xmn24m"
for %%V in (JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS ACT_JAVA_OPTS) do if defined %%V set "ACT_HEAP="
"%ACT_JAVA%" %ACT_HEAP% -XX:TieredStopAtLevel=1 -XX:-UsePerfData %ACT_JAVA_OPTS% -cp "%ACT_JAR%" act.cli.Main %*
exit /b %ERRORLEVEL%

:no_java
echo act: error: act needs Java 17 or newer, and there is no java on PATH or in JAVA_HOME; install a JRE 1>&2
exit /b 1

:old_java
echo act: error: act needs Java 17 or newer, but "%ACT_JAVA%" is older; install a newer JRE, or set JAVA_HOME to one 1>&2
exit /b 1

:no_jar
echo act: error: cannot find act.jar; keep it beside act.bat 1>&2
exit /b 1

:build_failed
echo act: error: building act failed; it needs a JDK and Maven 1>&2
exit /b 1
