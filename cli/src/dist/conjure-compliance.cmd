@echo off
rem Starts the runtime beside this file. CONJURE_COMPLIANCE_OPTS holds more JVM options.
setlocal

rem Options for other JVMs can stop this one. An adapter gets the saved values back.
set "CONJURE_COMPLIANCE_SAVED_JAVA_TOOL_OPTIONS=%JAVA_TOOL_OPTIONS%"
set "CONJURE_COMPLIANCE_SAVED_JDK_JAVA_OPTIONS=%JDK_JAVA_OPTIONS%"
set "CONJURE_COMPLIANCE_SAVED__JAVA_OPTIONS=%_JAVA_OPTIONS%"
set "JAVA_TOOL_OPTIONS="
set "JDK_JAVA_OPTIONS="
set "_JAVA_OPTIONS="

rem A JVM that cannot start exits with 1, which here means that a test failed.
if not defined CONJURE_COMPLIANCE_OPTS goto run
"%~dp0..\runtime\bin\java.exe" %CONJURE_COMPLIANCE_OPTS% --dry-run -m conjure.compliance 1>&2 && goto run
echo error: the JVM cannot start. Check CONJURE_COMPLIANCE_OPTS. 1>&2
exit /b 2

:run
rem Only a runtime of Java 25 or later has this cache.
set "CONJURE_COMPLIANCE_CACHE="
if exist "%~dp0..\runtime\lib\start.aot" set CONJURE_COMPLIANCE_CACHE="-XX:AOTCache=%~dp0..\runtime\lib\start.aot" -Xlog:aot=off
"%~dp0..\runtime\bin\java.exe" %CONJURE_COMPLIANCE_OPTS% %CONJURE_COMPLIANCE_CACHE% "-Dconjure.command=%~n0" -m conjure.compliance %*
exit /b %ERRORLEVEL%
