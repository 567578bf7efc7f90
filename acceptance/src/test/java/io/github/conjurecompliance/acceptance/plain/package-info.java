/**
 * A small, correct client and server that read any IR at run time and share no code with the kit: start at {@code
 * ExampleAdapter} and {@code EchoHandler}. The classes named {@code *Faults} list bugs that can be switched on around
 * them, to show that the suite catches each one.
 */
package io.github.conjurecompliance.acceptance.plain;
