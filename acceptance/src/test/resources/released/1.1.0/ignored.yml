rules:
  - symptoms: [error-parameter-as-string]
    reason: Parameters reach the caller as text.
    link: https://example.com/issues/1
    deliberate: true
  - symptoms: ['writes-wrong-accept-header-for-void']
    reason: 'Writes no Accept header for JSON, where the endpoint returns nothing.'
    ids:
      - 'client/requests/com.example.parcels.ParcelService.cancel/names-the-media-types-2b95'
  - symptoms: ['accepts-boolean-as-string']
    reason: 'Accepts a boolean where a string is required.'
    ids:
      - 'client/responses/com.example.parcels.ParcelService.search/rejects-nextPage-boolean-d299'
