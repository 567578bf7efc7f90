Month: ["MAY", "JUNE"]
