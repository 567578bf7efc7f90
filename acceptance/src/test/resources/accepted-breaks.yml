rules:
  - symptoms: [breaks-old-client:Increment.note:removed]
    reason: The last client that sent it is retired.
  - symptoms: [breaks-old-client:Total.count:integer-to-safelong]
    reason: No count is near two billion yet.
  - symptoms:
      - breaks-old-client:CounterService.owner.tenant:removed
      - breaks-old-client:Owner.badge:string-to-UUID
      - breaks-old-client:Owner.categories:removed
      - breaks-old-client:Owner.id:string-to-uuid
      - breaks-old-client:Owner.photo:string-to-binary
      - breaks-old-client:Unit.CELCIUS:removed
    reason: No client asks for the owner yet.
