rules:
  - symptoms: ['breaks-old-client:Increment.note:removed']
    reason: 'Old clients break on a new server: the field Increment.note was removed.'
  - symptoms: ['breaks-old-client:Total.count:integer-to-safelong']
    reason: 'Old clients break on a new server: the field Total.count changed from integer to safelong.'
