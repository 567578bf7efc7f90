TrackingCode: ["PX-000123"]
Address: [{recipient: Ann, lines: [1 High Street], postcode: AB1 2CD}]
