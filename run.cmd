@echo off
rem Runs loadpath from this checkout on Windows, and installs what it needs on first use. The arguments are those of run.
setlocal
set "root=%~dp0"
set "venv=%root%.venv"
if defined LOADPATH_VENV for %%V in ("%LOADPATH_VENV%") do set "venv=%%~fV"
set "python=%venv%\Scripts\python.exe"
set "group=base"
set "wanted="
if "%~1"=="test" set "group=dev"
if "%~1"=="setup" set "group=dev"
if "%group%"=="dev" set "wanted=[dev]"

rem A copy of pyproject.toml marks a finished install, so a change to it installs again.
set "stamp=%venv%\installed-%group%.toml"
fc /b "%root%pyproject.toml" "%stamp%" >nul 2>&1
if "%errorlevel%"=="0" goto installed
>&2 echo Installing loadpath in "%venv%" ...
if exist "%venv%\Scripts\pip.exe" goto install

set "system=py -3"
%system% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1
if "%errorlevel%"=="0" goto create
set "system=python"
%system% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>&1
if "%errorlevel%"=="0" goto create
>&2 echo run: Python 3.11 or later is needed, and none was found.
exit /b 3

:create
%system% -m venv "%venv%" >&2
if "%errorlevel%"=="0" goto install
>&2 echo run: Python could not create a virtual environment in "%venv%".
exit /b 3

:install
"%python%" -m pip install --quiet --disable-pip-version-check --editable "%root:~0,-1%%wanted%" >&2
if "%errorlevel%"=="0" goto stamp
>&2 echo run: pip could not install loadpath; its message is above.
exit /b 3

:stamp
copy /y /b "%root%pyproject.toml" "%stamp%" >nul

:installed
if "%~1"=="setup" exit /b 0
if "%~1"=="test" goto test
"%python%" -P -m loadpath %*
exit /b %errorlevel%

:test
cd /d "%root%"
"%python%" -c "import sys, pytest; sys.exit(pytest.main(['--numprocesses', 'auto', *sys.argv[2:]]))" %*
exit /b %errorlevel%
