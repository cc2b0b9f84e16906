#!/usr/bin/env node
const { load } = require('../dist/loader.cjs');

load()
  .main(process.argv.slice(2))
  .then((status) => {
    process.exitCode ||= status;
  });
