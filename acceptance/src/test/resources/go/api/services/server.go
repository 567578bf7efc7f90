package services

import (
	"context"
	"fmt"
	"io"
	"strings"
)

type TwoParameters struct {
	One   string `json:"first"`
	Other string `json:"second"`
}

// QueryTwo stands for the interface of each service. Like a real one, it can have the name of one of its endpoints.
type QueryTwo interface {
	HeaderAuth(ctx context.Context, authHeader Token, indexArg int) (string, error)
	QueryTwo(ctx context.Context, indexArg int, firstArg string, secondArg string) (TwoParameters, error)
	SendBinary(ctx context.Context, indexArg int, valueArg io.ReadCloser) error
	OptionalBinary(ctx context.Context, indexArg int) (*io.ReadCloser, error)
	PresentBinary(ctx context.Context, valueArg io.ReadCloser) (*io.ReadCloser, error)
	ThrowWithSafeAndUnsafe(ctx context.Context, valueArg TwoParameters) error
}

// In place of registering the handlers, these functions call them and print what they return.

func RegisterRoutesAuthService(out io.Writer, impl QueryTwo) error {
	token, err := impl.HeaderAuth(context.TODO(), "abc", 0)
	fmt.Fprintln(out, "token:", token)
	return err
}

func RegisterRoutesQueryService(out io.Writer, impl QueryTwo) error {
	object, err := impl.QueryTwo(context.TODO(), 0, "a", "b")
	fmt.Fprintf(out, "object: %+v\n", object)
	return err
}

func RegisterRoutesVoidService(out io.Writer, impl QueryTwo) error {
	fmt.Fprintln(out, "nothing:", impl.SendBinary(context.TODO(), 0, io.NopCloser(strings.NewReader("a"))))
	return nil
}

func RegisterRoutesErrorService(out io.Writer, impl QueryTwo) error {
	fmt.Fprintln(out, "throw:", impl.ThrowWithSafeAndUnsafe(context.TODO(), TwoParameters{"a", "b"}))
	return nil
}

func RegisterRoutesOptionalBinaryService(out io.Writer, impl QueryTwo) error {
	absent, _ := impl.OptionalBinary(context.TODO(), 0)
	fmt.Fprintln(out, "absent:", absent)
	body := strings.NewReader("plum")
	present, err := impl.PresentBinary(context.TODO(), io.NopCloser(body))
	// A real server drops the unread part of the request at this point.
	body.Reset("")
	echoed, _ := io.ReadAll(*present)
	fmt.Fprintln(out, "argument:", string(echoed))
	return err
}
