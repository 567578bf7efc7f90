# The known faults of Dialogue itself on the suite that is derived from parcels.yml.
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
      - client/responses/com.example.parcels.ParcelService.search/rejects-parcels-0.shipment.destination.address.recipient-number-bf77
      - client/responses/com.example.parcels.ParcelService.search/rejects-parcels-0.shipment.destination.address.lines-0-number-089d
      - client/responses/com.example.parcels.ParcelService.send/rejects-shipment.destination.address.recipient-number-b3c1
      - client/responses/com.example.parcels.ParcelService.send/rejects-shipment.destination.address.phone-number-cf8f
      - client/responses/com.example.parcels.ParcelService.track/rejects-shipment.destination.address.postcode-number-238d
  - reason: >-
      Dialogue sends no Accept header to an endpoint that returns nothing.
    ids:
      - client/requests/com.example.parcels.ParcelService.cancel/names-the-media-types-2b95
