#!/usr/bin/env node
import { runProgram } from '../lib/cli/main.ts';
import { createProgram } from '../lib/cli/program.ts';

void runProgram(createProgram());
