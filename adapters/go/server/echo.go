package main

import (
	"bytes"
	"io"
)

// services has a function for each service, which registers its echo handlers. glue.go fills it.
var services []func(router) error

// readWhole buffers a binary argument, if it is present. Go's HTTP server drops what is left of a request's body once
// the response has started.
func readWhole(body *io.ReadCloser) error {
	if body == nil {
		return nil
	}
	all, err := io.ReadAll(*body)
	*body = io.NopCloser(bytes.NewReader(all))
	return err
}
