# The second of two versions, for BreakingChangesTest.
types:
  imports:
    JavaUuid:
      base-type: string
      external:
        java: java.util.UUID
  definitions:
    default-package: com.example.counter.v2
    objects:
      Increment:
        fields:
          by: integer
          reason: optional<string>
      Total:
        fields:
          count: safelong
      Owner:
        fields:
          id: uuid
          badge: JavaUuid
          key: uuid
          photo: binary
          scores: map<uuid, integer>
          systems: list<string>
          unit: Unit
      Unit:
        values: [CELSIUS]
services:
  CounterService:
    name: Counter
    package: com.example.counter.v2
    endpoints:
      add:
        http: POST /counter
        args:
          increment: Increment
      total:
        http: GET /counter
        returns: Total
      owner:
        http: GET /counter/owner
        returns: Owner
