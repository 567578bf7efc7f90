package main

import (
	"bytes"
	"io"
	"reflect"
	"strconv"
)

// decode sets an argument from its JSON text. An absent argument keeps Go's zero value.
func decode(target reflect.Value, text string, plain []string) error {
	if text == "" || text == "null" {
		return nil
	}
	if stream, ok := target.Addr().Interface().(*func() io.ReadCloser); ok {
		var content []byte
		*stream = func() io.ReadCloser { return io.NopCloser(bytes.NewReader(content)) }
		return codec.Unmarshal([]byte(text), &content)
	}
	err := codec.Unmarshal([]byte(text), target.Addr().Interface())
	if err != nil && len(plain) > 0 && setDoubles(target, plain) {
		return nil
	}
	return err
}

// setDoubles builds a double, or an optional or a list of doubles, from plain text. The codec cannot read "NaN" or
// "Infinity", but the client can send them as parameters.
func setDoubles(target reflect.Value, plain []string) bool {
	switch target.Kind() {
	case reflect.Float64:
		number, err := strconv.ParseFloat(plain[0], 64)
		target.SetFloat(number)
		return err == nil
	case reflect.Pointer:
		target.Set(reflect.New(target.Type().Elem()))
		return setDoubles(target.Elem(), plain)
	case reflect.Struct:
		// An alias of an optional is a struct with this one field.
		return setDoubles(target.FieldByName("Value"), plain)
	case reflect.Slice:
		target.Set(reflect.MakeSlice(target.Type(), len(plain), len(plain)))
		for i := range plain {
			if !setDoubles(target.Index(i), plain[i:]) {
				return false
			}
		}
		return true
	}
	return false
}
