import fc from "fast-check";

// Nobody reads the case that kills a mutant, and shrinking it could turn a kill into a timeout.
fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true });
