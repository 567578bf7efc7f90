package main

// This file takes the place of the one that needs conjure-go-runtime.

import (
	"encoding/json"

	"example.com/compliance/api/services"
)

var codec = struct {
	Marshal   func(any) ([]byte, error)
	Unmarshal func([]byte, any) error
}{json.Marshal, json.Unmarshal}

func transportFor(baseURL string) (services.Client, error) {
	return services.Client(baseURL), nil
}

func rejection(thrown error) (outcome, error) {
	if refusal, ok := thrown.(services.Refusal); ok && json.Valid(refusal.Body) {
		return outcome{Status: refusal.Status, Error: string(refusal.Body)}, nil
	}
	return outcome{Failure: thrown.Error()}, nil
}
