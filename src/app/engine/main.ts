/** The entry point of the Web Worker. */
import { expose } from "comlink";
import { Engine } from "./engine.js";

expose(new Engine());
