package main

import "fmt"

// writeClients lists the constructor of each service's client. The adapter does the rest by reflection, which cannot
// find a function by its name.
func writeClients(file *goFile, generated api, irPath string) error {
	var ir struct {
		Services []struct{ ServiceName definition }
	}
	if err := readJSON(irPath, &ir); err != nil {
		return err
	}
	if len(ir.Services) == 0 {
		return fmt.Errorf("%s has no services. Give the IR that the code was generated from", irPath)
	}
	file.line("func init() {")
	for _, service := range ir.Services {
		name := service.ServiceName
		constructor, err := generated.function("New%sClient", name)
		if err != nil {
			return err
		}
		file.line("constructors[%q] = %s", name.Package+"."+name.Name, file.funcName(constructor))
	}
	file.line("}")
	return nil
}
