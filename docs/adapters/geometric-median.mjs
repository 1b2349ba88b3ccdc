import { geometricMedian } from "weiszfeld-check";

export default (points, weights) => geometricMedian(points, weights).point;
