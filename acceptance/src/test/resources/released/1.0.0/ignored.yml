# Written by the update, around a rule that was typed.
rules:
  - topics: [error-parameters]
    reason: Parameters reach the caller as text.
    link: https://example.com/issues/1
    deliberate: true
client:
  requests:
    com.example.parcels.ParcelService.cancel:
      - 'names-the-media-types-2b95'
  responses:
    com.example.parcels.ParcelService.search:
      - 'rejects-nextPage-boolean-d299'
