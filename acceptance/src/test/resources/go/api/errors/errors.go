// Package errors stands in for the errors that conjure-go generates.
package errors

import "fmt"

func NewWithSafeAndUnsafe(firstArg string, secondArg string) error {
	return fmt.Errorf("first=%s second=%s", firstArg, secondArg)
}
