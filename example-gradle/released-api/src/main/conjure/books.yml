# The API as it was last released, before a book had a year. Replace this file at each release.
types:
  definitions:
    default-package: com.example.books.api
    objects:
      NewBook:
        fields:
          title: string
      Book:
        fields:
          id: uuid
          title: string
    errors:
      BookNotFound:
        namespace: Books
        code: NOT_FOUND
        safe-args:
          id: uuid

services:
  BookService:
    name: Books
    package: com.example.books.api
    base-path: /books
    default-auth: header
    endpoints:
      addBook:
        http: POST /
        args:
          book: NewBook
        returns: Book
      getBook:
        http: GET /{id}
        args:
          id: uuid
        returns: Book
      deleteBook:
        http: DELETE /{id}
        args:
          id: uuid
