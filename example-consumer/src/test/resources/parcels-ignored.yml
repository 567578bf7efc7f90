# The known bugs of Dialogue itself on the suite that is derived from parcels.yml.
# The reasons are model-labelled. A glob stands only where it covers no case that passes.
rules:
  - reason: >-
      SerializableError holds its parameters as a Map<String, String>, so every other JSON value reaches the caller as
      text.
    ids:
      - client/errors/com.example.parcels.ParcelService.cancel/raises-Parcels-TooHeavy-c2ab
      - client/errors/com.example.parcels.ParcelService.label/raises-Parcels-TooHeavy-c2ab
      - client/errors/com.example.parcels.ParcelService.search/raises-Parcels-TooHeavy-c2ab
      - client/errors/com.example.parcels.ParcelService.send/raises-Parcels-TooHeavy-c2ab
  - reason: >-
      Jackson turns a number or a boolean into a string.
    ids:
      - client/responses/com.example.parcels.ParcelService.search/rejects-parcels-0.tags-0-number-7e2e
      - client/responses/com.example.parcels.ParcelService.search/rejects-nextPage-number-e2e9
      - client/responses/com.example.parcels.ParcelService.search/rejects-nextPage-boolean-d299
      - client/responses/com.example.parcels.ParcelService.search/rejects-parcels-0.shipment.destination.address.lines-0-boolean-7014
  - reason: >-
      Dialogue sends no Accept header to an endpoint that returns nothing.
    ids:
      - client/requests/com.example.parcels.ParcelService.cancel/names-the-media-types-2b95
  - reason: >-
      Jackson reads a number as a datetime in epoch seconds.
    ids:
      - client/responses/com.example.parcels.ParcelService.search/rejects-parcels-0.scans-0.at-epoch-number-850b
      - client/responses/com.example.parcels.ParcelService.send/rejects-scans-0.at-epoch-number-d511
      - client/responses/com.example.parcels.ParcelService.track/rejects-scans-0.at-epoch-number-d511
  - reason: >-
      Jackson reads "INF" as infinity.
    ids:
      - client/responses/com.example.parcels.ParcelService.search/rejects-parcels-0.shipment.weightKg-short-infinity-86cd
