import type { View } from "../view";
import { compare } from "./compare";
import { fuzz } from "./fuzz";
import { lattice } from "./lattice";
import { step } from "./step";
import { why } from "./why";
import "./views.css";

export const VIEWS: View[] = [why, step, compare, lattice, fuzz];
