client:
  autoDeserialize:
    receiveFlag:
      - '"true"'
