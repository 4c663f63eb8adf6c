format: 1
region: {}
