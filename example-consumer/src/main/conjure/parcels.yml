# An API such as a team might own. No case is written for it: its suite is derived from its IR.
types:
  definitions:
    default-package: com.example.parcels
    objects:
      TrackingCode:
        alias: string
      Speed:
        values: [STANDARD, EXPRESS]
      Address:
        fields:
          recipient: string
          lines: list<string>
          postcode: string
          phone: optional<string>
      Locker:
        fields:
          site: rid
          door: integer
      Destination:
        union:
          address: Address
          locker: Locker
      Shipment:
        fields:
          destination: Destination
          weightKg: double
          speed: Speed
          fragile: boolean
          insuredCents: optional<safelong>
      Scan:
        fields:
          at: datetime
          depot: string
      Parcel:
        fields:
          code: TrackingCode
          shipment: Shipment
          scans: list<Scan>
          tags: set<string>
      ParcelPage:
        fields:
          parcels: list<Parcel>
          nextPage: optional<string>
    errors:
      ParcelNotFound:
        namespace: Parcels
        code: NOT_FOUND
        safe-args:
          code: TrackingCode
      TooHeavy:
        namespace: Parcels
        code: INVALID_ARGUMENT
        safe-args:
          limitKg: double

services:
  ParcelService:
    name: Parcels
    package: com.example.parcels
    base-path: /parcels
    default-auth: header
    endpoints:
      send:
        http: POST /
        args:
          shipment: Shipment
          requestId:
            type: uuid
            param-type: header
            param-id: Request-Id
        returns: Parcel
        errors:
          - error: TooHeavy
      track:
        http: GET /{code}
        args:
          code: TrackingCode
        returns: Parcel
        errors:
          - error: ParcelNotFound
      search:
        http: GET /
        args:
          tags:
            type: set<string>
            param-type: query
            param-id: tag
          since:
            type: optional<datetime>
            param-type: query
          page:
            type: optional<string>
            param-type: query
        returns: ParcelPage
      label:
        http: GET /{code}/label
        args:
          code: TrackingCode
        returns: optional<binary>
      cancel:
        http: DELETE /{code}
        args:
          code: TrackingCode
