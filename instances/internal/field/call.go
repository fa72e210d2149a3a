package field

import (
	"errors"
	"fmt"
)

// ErrWrongCall matches the errors of WrongCall.
var ErrWrongCall = errors.New("wrong call")

type wrongCall struct{ error }

func (e wrongCall) Unwrap() []error { return []error{e.error, ErrWrongCall} }

// WrongCall is fmt.Errorf for a fault in the settings, as opposed to one in a file.
func WrongCall(format string, args ...any) error { return wrongCall{fmt.Errorf(format, args...)} }
