package main

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"
)

// rule is one entry of the output of `conjure-compliance echo-rules`.
type rule struct {
	Package, Service, Endpoint, Does string
	Given                            []string
	Error                            struct {
		definition
		Parameters []string
	}
}

// writeHandlers implements each service that has a rule, and lists the functions that register the services.
func writeHandlers(file *goFile, generated api, rulesPath string) error {
	var rules struct{ Endpoints []rule }
	if err := readJSON(rulesPath, &rules); err != nil {
		return err
	}
	if len(rules.Endpoints) == 0 {
		return fmt.Errorf("%s has no endpoints. Give the output of `conjure-compliance echo-rules`", rulesPath)
	}
	var written []*types.Func
	for _, each := range rules.Endpoints {
		register, err := generated.function("RegisterRoutes%s", definition{each.Package, each.Service})
		if err != nil {
			return err
		}
		service := register.Type().(*types.Signature).Params().At(1).Type()
		receiver := file.alias(register.Pkg()) + each.Service
		if !slices.Contains(written, register) {
			written = append(written, register)
			// The struct embeds its interface, for the endpoints that have no rule and get no requests. It does so
			// under another name, because an endpoint can have the name of its service.
			file.line("\ntype %s_ = %s\ntype %[1]s struct{ %[1]s_ }\n", receiver, file.typeName(service))
			file.line("func init() {\nservices = append(services, func(r router) error { return %s(r, %s{}) })\n}",
				file.funcName(register), receiver)
		}
		method, _, _ := types.LookupFieldOrMethod(service, false, nil, strings.ToUpper(each.Endpoint[:1])+each.Endpoint[1:])
		if method == nil {
			return fmt.Errorf("%s has no %s. Was it generated from this IR?", each.Service, each.Endpoint)
		}
		file.line("\nfunc (%s) %s%s {", receiver, method.Name(), signatureOf(file, method.Type().(*types.Signature)))
		if err := writeBody(file, generated, each, method.Type().(*types.Signature)); err != nil {
			return fmt.Errorf("%s.%s: %w", each.Service, each.Endpoint, err)
		}
		file.line("return\n}")
	}
	return nil
}

// signatureOf names the results, so that a handler only has to set the one that it needs.
func signatureOf(file *goFile, method *types.Signature) string {
	result := ""
	if method.Results().Len() == 2 {
		result = "result " + file.typeName(method.Results().At(0).Type()) + ", "
	}
	return file.typeName(method.Params()) + " (" + result + "err error)"
}

func writeBody(file *goFile, generated api, echo rule, method *types.Signature) error {
	parameters := map[string]types.Type{}
	for i := 0; i < method.Params().Len(); i++ {
		parameter := method.Params().At(i)
		parameters[parameter.Name()] = parameter.Type()
		switch parameter.Type().String() {
		case "io.ReadCloser":
			file.line("if err = readWhole(&%s); err != nil { return }", parameter.Name())
		case "*io.ReadCloser":
			file.line("if err = readWhole(%s); err != nil { return }", parameter.Name())
		}
	}
	for _, name := range echo.Given {
		if parameters[name+"Arg"] == nil {
			return fmt.Errorf("there is no argument %s. Was the code generated from this IR?", name)
		}
	}
	result := method.Results().At(0).Type()
	switch echo.Does {
	case "nothing", "absent":
	case "token":
		file.line("result = %s(%s)", file.typeName(result), method.Params().At(1).Name())
	case "argument":
		given := echo.Given[0] + "Arg"
		if types.Identical(result, types.NewPointer(parameters[given])) {
			given = "&" + given
		}
		file.line("result = %s", given)
	case "object":
		for _, name := range echo.Given {
			file.line("result.%s = %sArg", fieldFor(result, name), name)
		}
	case "throw":
		constructor, err := generated.function("New%s", echo.Error.definition)
		if err != nil {
			return err
		}
		var fields []string
		for _, name := range echo.Error.Parameters {
			body := echo.Given[0] + "Arg"
			fields = append(fields, body+"."+fieldFor(parameters[body], name))
		}
		file.line("err = %s(%s)", file.funcName(constructor), strings.Join(fields, ", "))
	default:
		return fmt.Errorf("the rule %q is unknown. Copy the adapters of the kit that wrote the rules", echo.Does)
	}
	return nil
}

// fieldFor gives the Go name of an object's field. If there is none, the compiler will report the Conjure name.
func fieldFor(object types.Type, name string) string {
	fields, _ := object.Underlying().(*types.Struct)
	for i := 0; fields != nil && i < fields.NumFields(); i++ {
		if tagged, _, _ := strings.Cut(reflect.StructTag(fields.Tag(i)).Get("json"), ","); tagged == name {
			return fields.Field(i).Name()
		}
	}
	return name
}
