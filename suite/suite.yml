# The suite's SemVer version. docs/add-a-case.md says which change needs which step.
version: 1.1.0
