// The chart library, which a report holds ahead of its own scripts.
declare const uPlot: any;
