packages:
  - packages/*
  - apps/*
  - examples
  - bench
  - test
  - test/tools

# Nothing here needs an install script, and an IP-only install must compile nothing.
ignoreScripts: true
updateNotifier: false
