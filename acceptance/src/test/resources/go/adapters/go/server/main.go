package main

// This file takes the place of the one that needs witchcraft.

import (
	"io"
	"log"
	"os"
)

type router = io.Writer

func main() {
	for _, register := range services {
		if err := register(os.Stdout); err != nil {
			log.Fatal(err)
		}
	}
}
