# The back office of an online shop. Each user is a merchant, and sees only their own data.
types:
  definitions:
    default-package: com.example.shop
    objects:
      Category:
        fields:
          name:
            type: string
            docs: Chosen by the merchant, and unique among their categories.
          description: optional<string>
      CategoryPage:
        fields:
          categories: list<Category>
          nextPageToken: optional<string>
      Condition:
        values: [NEW, USED, REFURBISHED]
      CreateProductRequest:
        fields:
          title: string
          description: optional<string>
          categoryName: string
          condition: Condition
          priceCents: safelong
          weightKg: optional<double>
          manualUrl: optional<string>
          tags: list<string>
      UpdateProductRequest:
        fields:
          version:
            type: integer
            docs: The version that the caller last read.
          title: string
          description: optional<string>
          priceCents: safelong
          tags: list<string>
      Product:
        fields:
          id: string
          version: integer
          title: string
          description: optional<string>
          categoryName: string
          condition: Condition
          priceCents: safelong
          weightKg: optional<double>
          manualUrl: optional<string>
          tags: list<string>
          updatedAt: datetime
      ProductPage:
        fields:
          products: list<Product>
          nextPageToken: optional<string>

      CreateCustomerRequest:
        fields:
          fullName: string
          email: string
          phone: optional<string>
          newsletter: boolean
      Customer:
        fields:
          id: string
          fullName: string
          email: string
          phone: optional<string>
          newsletter: boolean
          createdAt: datetime
      CustomerPage:
        fields:
          customers: list<Customer>
          nextPageToken: optional<string>
      AddAddressRequest:
        fields:
          street: string
          apartment: optional<string>
          city: string
          postalCode: string
      Address:
        fields:
          id: string
          customerId: string
          street: string
          apartment: optional<string>
          city: string
          postalCode: string

      CardPayment:
        fields:
          holder: string
      InvoicePayment:
        fields:
          billingEmail: string
      Payment:
        union:
          card: CardPayment
          invoice: InvoicePayment
      OrderLine:
        fields:
          productId: string
          quantity: integer
      PlaceOrderRequest:
        fields:
          customerId: string
          addressId:
            type: optional<string>
            docs: One of the customer's addresses. Absent if the customer collects the order.
          lines: list<OrderLine>
          payment: Payment
          note: optional<string>
      OrderStatus:
        values: [PLACED, SHIPPED, CANCELLED]
      Order:
        fields:
          id: string
          status: OrderStatus
          customerId: string
          addressId: optional<string>
          lines: list<OrderLine>
          payment: Payment
          note: optional<string>
          totalCents: safelong
          trackingNumber: optional<string>
          placedAt: datetime
      OrderPage:
        fields:
          orders: list<Order>
          nextPageToken: optional<string>
      ShipOrderRequest:
        fields:
          trackingNumber: string

      CreateReportRequest:
        fields:
          title: string
          startTime: datetime
          endTime: datetime
      CreateReportResponse:
        fields:
          reportId: string
      GetReportRequest:
        fields:
          reportId: string
      DeleteReportRequest:
        fields:
          reportId: string
      SalesReport:
        fields:
          reportId: string
          title: string
          startTime: datetime
          endTime: datetime
          orderCount: integer

    errors:
      InvalidField:
        namespace: Shop
        code: INVALID_ARGUMENT
        safe-args:
          field: string
          reason: string
      ResourceNotFound:
        namespace: Shop
        code: NOT_FOUND
        safe-args:
          kind: string
      NotYourOrder:
        namespace: Shop
        code: PERMISSION_DENIED
        safe-args:
          orderId: string
      CategoryNameTaken:
        namespace: Shop
        code: CONFLICT
        unsafe-args:
          categoryName: string
      StaleVersion:
        namespace: Shop
        code: CONFLICT
        safe-args:
          currentVersion: integer
      StillInUse:
        namespace: Shop
        code: CONFLICT
        safe-args:
          usedBy: string
      OrderClosed:
        namespace: Shop
        code: CONFLICT
        safe-args:
          status: OrderStatus

services:
  CatalogService:
    name: Catalog
    package: com.example.shop
    base-path: /catalog
    default-auth: header
    endpoints:
      createCategory:
        http: POST /categories
        args:
          category: Category
        returns: Category
      getCategory:
        http: GET /categories/{categoryName}
        args:
          categoryName: string
        returns: Category
      listCategories:
        http: GET /categories
        args:
          pageSize: {type: optional<integer>, param-type: query}
          pageToken: {type: optional<string>, param-type: query}
        returns: CategoryPage
      deleteCategory:
        docs: Refuses while the category has products.
        http: DELETE /categories/{categoryName}
        args:
          categoryName: string
      createProduct:
        http: POST /products
        args:
          request: CreateProductRequest
        returns: Product
      getProduct:
        http: GET /products/{productId}
        args:
          productId: string
        returns: Product
      listProducts:
        http: GET /products
        args:
          category: {type: optional<string>, param-type: query}
          pageSize: {type: optional<integer>, param-type: query}
          pageToken: {type: optional<string>, param-type: query}
        returns: ProductPage
      updateProduct:
        http: PUT /products/{productId}
        args:
          productId: string
          request: UpdateProductRequest
        returns: Product
      deleteProduct:
        docs: Deletes the product's image too. Orders keep their lines.
        http: DELETE /products/{productId}
        args:
          productId: string
      uploadImage:
        http: PUT /products/{productId}/image
        args:
          productId: string
          image: binary
      downloadImage:
        http: GET /products/{productId}/image
        args:
          productId: string
        returns: optional<binary>

  CustomerService:
    name: Customers
    package: com.example.shop
    base-path: /crm
    default-auth: header
    endpoints:
      createCustomer:
        docs: Returns the new customer's id.
        http: POST /customers
        args:
          request: CreateCustomerRequest
        returns: string
      getCustomer:
        http: GET /customers/{customerId}
        args:
          customerId: string
        returns: Customer
      listCustomers:
        http: GET /customers
        args:
          pageSize: {type: optional<integer>, param-type: query}
          pageToken: {type: optional<string>, param-type: query}
        returns: CustomerPage
      deleteCustomer:
        docs: Deletes the customer's addresses too. Refuses while the customer has orders.
        http: DELETE /customers/{customerId}
        args:
          customerId: string
      addAddress:
        http: POST /customers/{customerId}/addresses
        args:
          customerId: string
          request: AddAddressRequest
        returns: Address
      getAddress:
        http: GET /customers/{customerId}/addresses/{addressId}
        args:
          customerId: string
          addressId: string
        returns: Address

  OrderService:
    name: Orders
    package: com.example.shop
    base-path: /sales
    default-auth: header
    endpoints:
      placeOrder:
        http: POST /orders
        args:
          request: PlaceOrderRequest
        returns: Order
      getOrder:
        http: GET /orders/{id}
        args:
          id: string
        returns: Order
      listOrders:
        http: GET /orders
        args:
          pageSize: {type: optional<integer>, param-type: query}
          pageToken: {type: optional<string>, param-type: query}
        returns: OrderPage
      cancelOrder:
        http: POST /orders/{id}/cancel
        args:
          id: string
        returns: Order
      shipOrder:
        http: POST /orders/{id}/ship
        args:
          id: string
          request: ShipOrderRequest
        returns: Order
      deleteOrder:
        http: DELETE /orders/{id}
        args:
          id: string

  ReportService:
    name: Reports
    package: com.example.shop
    base-path: /reports
    default-auth: header
    endpoints:
      createReport:
        docs: The report is built in the background, and is not found until it is ready.
        http: POST /create
        args:
          request: CreateReportRequest
        returns: CreateReportResponse
      getReport:
        http: POST /get
        args:
          request: GetReportRequest
        returns: SalesReport
      deleteReport:
        http: POST /delete
        args:
          request: DeleteReportRequest
