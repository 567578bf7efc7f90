# The first of two versions, for BreakingChangesTest.
types:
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
