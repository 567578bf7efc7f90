// Package services stands in for conjure-go's output for a few endpoints of the core suite. Only its signatures are like
// the real ones.
package services

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strconv"
)

type Token string

// Client is the base URL.
type Client string

// Refusal is a response that is no success.
type Refusal struct {
	Status int
	Body   []byte
}

func (r Refusal) Error() string { return strconv.Itoa(r.Status) }

func NewAuthServiceClient(c Client) Client           { return c }
func NewPathServiceClient(c Client) Client           { return c }
func NewVoidServiceClient(c Client) Client           { return c }
func NewOptionalBinaryServiceClient(c Client) Client { return c }

func (c Client) HeaderAuth(_ context.Context, authHeader Token, indexArg int) (result string, err error) {
	err = c.get(fmt.Sprint("/auth/header/", indexArg), authHeader, &result)
	return result, err
}

func (c Client) PathDouble(_ context.Context, indexArg int, valueArg float64) (result float64, err error) {
	err = c.get(fmt.Sprint("/path/double/", indexArg, "/", valueArg), "", &result)
	return result, err
}

func (c Client) SendBinary(_ context.Context, indexArg int, valueArg func() io.ReadCloser) error {
	request, _ := http.NewRequest("POST", fmt.Sprint(c, "/void/binary/", indexArg), valueArg())
	request.Header.Set("Content-Type", "application/octet-stream")
	_, err := send(request)
	return err
}

func (c Client) OptionalBinary(_ context.Context, indexArg int) (*io.ReadCloser, error) {
	request, _ := http.NewRequest("GET", fmt.Sprint(c, "/optional-binary/binary/", indexArg), nil)
	response, err := send(request)
	if err != nil || response.StatusCode == http.StatusNoContent {
		return nil, err
	}
	return &response.Body, nil
}

func (c Client) get(path string, token Token, result any) error {
	request, _ := http.NewRequest("GET", string(c)+path, nil)
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+string(token))
	}
	response, err := send(request)
	if err != nil {
		return err
	}
	return json.NewDecoder(response.Body).Decode(result)
}

func send(request *http.Request) (*http.Response, error) {
	request.Header.Set("Accept", "application/json, application/octet-stream")
	response, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(request)
	if err == nil && response.StatusCode >= 300 {
		body, _ := io.ReadAll(response.Body)
		return nil, Refusal{response.StatusCode, body}
	}
	return response, err
}
