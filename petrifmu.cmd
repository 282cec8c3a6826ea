@echo off
rem Runs petrifmu from its zip, or from a checkout, which it builds first if need be. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "PETRIFMU_ROOT=%~dp0"
set "PETRIFMU_JAR=%~dp0adapters\cli\target\petrifmu.jar"
set "PETRIFMU_JAVA=java"
if defined JAVA_HOME set "PETRIFMU_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem The first line is like "openjdk 17.0.2 2022-01-18". Java 8 prints none.
set "PETRIFMU_MAJOR="
for /f "tokens=2 delims=.- " %%v in ('call "%PETRIFMU_JAVA%" --version 2^>nul') do if not defined PETRIFMU_MAJOR set "PETRIFMU_MAJOR=%%v"
if not defined PETRIFMU_MAJOR set "PETRIFMU_MAJOR=0"
if %PETRIFMU_MAJOR% LSS 17 (
    echo error: petrifmu needs Java 17 or newer; install a JDK, or set JAVA_HOME 1>&2
    exit /b 2
)

if exist "%~dp0petrifmu.jar" (
    set "PETRIFMU_JAR=%~dp0petrifmu.jar"
    goto run
)
if not exist "%PETRIFMU_JAR%" goto build
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:PETRIFMU_ROOT; $built = (Get-Item -LiteralPath $env:PETRIFMU_JAR).LastWriteTime; $sources = @(Get-Item pom.xml, *\pom.xml, adapters\*\pom.xml) + @(Get-Item *\src\main, adapters\*\src\main, scenarios\* | Where-Object Name -ne target | Get-ChildItem -Recurse -File); if ($sources | Where-Object LastWriteTime -gt $built) { exit 3 }" <nul >nul 2>&1
if not "%errorlevel%"=="3" goto run

:build
where mvn >nul 2>&1
if errorlevel 1 (
    echo error: petrifmu has to be built, which needs Maven; install it and put mvn on the PATH 1>&2
    exit /b 2
)
echo Building petrifmu... 1>&2
pushd "%PETRIFMU_ROOT%"
call mvn -B -q -Dquick -Dmaven.test.skip=true -Dmaven.jar.forceCreation=true -pl adapters/cli -am package <nul 1>&2
set "PETRIFMU_BUILD=%errorlevel%"
popd
if not "%PETRIFMU_BUILD%"=="0" (
    echo error: the build failed; Maven's messages are above 1>&2
    exit /b 70
)

:run
"%PETRIFMU_JAVA%" %JAVA_OPTS% -jar "%PETRIFMU_JAR%" %*
exit /b %errorlevel%
