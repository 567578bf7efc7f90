# The suite's SemVer version. docs/architecture.md says which change needs which step.
version: 1.2.0
