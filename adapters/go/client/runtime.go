package main

import (
	"github.com/palantir/conjure-go-runtime/v2/conjure-go-client/httpclient"
	"github.com/palantir/conjure-go-runtime/v2/conjure-go-contract/codecs"
	"github.com/palantir/conjure-go-runtime/v2/conjure-go-contract/errors"
)

// This file has every use of conjure-go-runtime. Change it to test your own settings, or another major version.

var codec = codecs.JSON

// A new transport for each call would leave a connection open for each.
var transports = map[string]httpclient.Client{}

func transportFor(baseURL string) (transport httpclient.Client, err error) {
	if transports[baseURL] == nil {
		transports[baseURL], err = httpclient.NewClient(
			httpclient.WithBaseURLs([]string{baseURL}),
			// The runtime does not name itself, and the kit suggests a baseline only for a runtime that is named.
			httpclient.WithUserAgent("conjure-compliance-adapter/1.0.0 conjure-go-runtime/2"),
			httpclient.WithMaxRetries(0),
			httpclient.WithNoProxy())
	}
	return transports[baseURL], err
}

func rejection(thrown error) (outcome, error) {
	status, _ := httpclient.StatusCodeFromError(thrown)
	conjureError := errors.GetConjureError(thrown)
	if conjureError == nil {
		return outcome{Status: status, Failure: thrown.Error()}, nil
	}
	text, err := codec.Marshal(conjureError)
	return outcome{Status: status, Error: string(text)}, err
}
