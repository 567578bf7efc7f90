# The second of two versions, for BreakingChangesTest.
types:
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
