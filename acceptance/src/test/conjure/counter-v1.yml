# The first of two versions, for BreakingChangesTest.
types:
  imports:
    JavaUuid:
      base-type: string
      external:
        java: java.util.UUID
  definitions:
    default-package: com.example.counter.v1
    objects:
      Increment:
        fields:
          by: integer
          note: optional<string>
      Total:
        fields:
          count: integer
      Owner:
        fields:
          id: string
          badge: string
          key: JavaUuid
          photo: string
          scores: map<string, integer>
          categories: list<string>
          unit: Unit
      Unit:
        values: [CELCIUS]
services:
  CounterService:
    name: Counter
    package: com.example.counter.v1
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
        args:
          tenant:
            type: optional<string>
            param-type: header
            param-id: Tenant
        returns: Owner
