package main

import (
	"context"
	"fmt"
	"io"
	"reflect"
	"strings"
)

// answer makes one call. Its error is the adapter's own trouble, which is no rejection by the client.
func answer(call request) (answered outcome, err error) {
	defer func() {
		if problem := recover(); problem != nil {
			err = fmt.Errorf("panic: %v", problem)
		}
	}()
	method, err := methodFor(call)
	if err != nil {
		return outcome{}, err
	}
	values, err := valuesFor(call, method.Type())
	if err != nil {
		return outcome{}, err
	}
	returned := method.Call(values)
	if thrown, ok := returned[len(returned)-1].Interface().(error); ok {
		return rejection(thrown)
	}
	if len(returned) == 1 {
		return outcome{Result: "null"}, nil
	}
	result := returned[0].Interface()
	if optional, ok := result.(*io.ReadCloser); ok && optional != nil {
		result = *optional
	}
	if stream, ok := result.(io.ReadCloser); ok {
		defer stream.Close()
		if result, err = io.ReadAll(stream); err != nil {
			return rejection(err)
		}
	}
	text, err := codec.Marshal(result)
	return outcome{Result: string(text)}, err
}

func methodFor(call request) (reflect.Value, error) {
	constructor, ok := constructors[call.Package+"."+call.Service]
	if !ok {
		return reflect.Value{}, fmt.Errorf("glue.go has no %s. Was it written for this IR?", call.Service)
	}
	transport, err := transportFor(call.BaseURL)
	if err != nil {
		return reflect.Value{}, err
	}
	client := reflect.ValueOf(constructor).Call([]reflect.Value{reflect.ValueOf(transport)})[0]
	method := client.MethodByName(strings.ToUpper(call.Endpoint[:1]) + call.Endpoint[1:])
	if !method.IsValid() {
		return method, fmt.Errorf("%s has no %s. Was it generated from this IR?", call.Service, call.Endpoint)
	}
	return method, nil
}

// valuesFor gives what a generated method takes: a context, the token if there is one, and the arguments in the IR's order.
func valuesFor(call request, method reflect.Type) ([]reflect.Value, error) {
	values := []reflect.Value{reflect.ValueOf(context.Background())}
	if call.AuthKind != "" {
		values = append(values, reflect.ValueOf(call.Auth).Convert(method.In(1)))
	}
	if len(values)+len(call.Arguments) != method.NumIn() {
		return nil, fmt.Errorf("%s takes other arguments. Was it generated from this IR?", call.Endpoint)
	}
	for _, each := range call.Arguments {
		value := reflect.New(method.In(len(values))).Elem()
		if err := decode(value, call.Args[each.Name], each.Plain); err != nil {
			return nil, fmt.Errorf("cannot build the argument %s: %w", each.Name, err)
		}
		values = append(values, value)
	}
	return values, nil
}
