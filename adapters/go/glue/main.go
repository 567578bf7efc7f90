// Glue writes the Go file that connects the client adapter or the echo server to the code that conjure-go generated.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
)

const usage = `Run one of these in your Go module, after conjure-go has written API_FOLDER:
  go run ./adapters/go/glue client IR API_FOLDER > adapters/go/client/glue.go
  go run ./adapters/go/glue server ECHO_RULES API_FOLDER > adapters/go/server/glue.go`

// definition is the name of a service or an error in the IR.
type definition struct{ Package, Name string }

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

func run(args []string) error {
	writers := map[string]func(*goFile, api, string) error{"client": writeClients, "server": writeHandlers}
	if len(args) != 3 || writers[args[0]] == nil {
		return errors.New(usage)
	}
	generated, err := loadAPI(args[2])
	if err != nil {
		return err
	}
	var file goFile
	if err := writers[args[0]](&file, generated, args[1]); err != nil {
		return err
	}
	return file.writeTo(os.Stdout)
}

func readJSON(path string, into any) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(text, into); err != nil {
		return fmt.Errorf("cannot read %s: %w", path, err)
	}
	return nil
}
