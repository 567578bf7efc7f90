// Package other has a service with the name of one in another package. The glue program must not take it.
package other

func NewAuthServiceClient() {}
