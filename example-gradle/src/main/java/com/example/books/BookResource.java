package com.example.books;

import com.example.books.api.Book;
import com.example.books.api.BookService;
import com.example.books.api.BooksErrors;
import com.example.books.api.NewBook;
import com.palantir.tokens.auth.AuthHeader;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** The application: it keeps books in memory. */
final class BookResource implements BookService {
    private final Map<UUID, Book> books = new ConcurrentHashMap<>();

    @Override
    public Book addBook(AuthHeader auth, NewBook request) {
        Book book = Book.builder()
                .id(UUID.randomUUID())
                .title(request.getTitle())
                .year(request.getYear())
                .build();
        books.put(book.getId(), book);
        return book;
    }

    @Override
    public Book getBook(AuthHeader auth, UUID id) {
        return Optional.ofNullable(books.get(id)).orElseThrow(() -> BooksErrors.bookNotFound(id));
    }

    @Override
    public void deleteBook(AuthHeader auth, UUID id) {
        books.remove(id);
    }
}
