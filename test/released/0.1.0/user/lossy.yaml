format: 1
extends: ccd
name: lossy
electrical: { transferLoss: 0.002 }
