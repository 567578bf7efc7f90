rules:
  - symptoms: [breaks-old-client:Increment.note:removed]
    reason: The last client that sent it is retired.
  - symptoms: [breaks-old-client:Total.count:integer-to-safelong]
    reason: No count is near two billion yet.
