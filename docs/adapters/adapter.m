% An adapter for hidden-z fuzz: octave-cli adapter.m. Put your own solver in place of solve.
1;

function [z, solved] = solve(M, q)
  % Projected Gauss-Seidel.
  z = zeros(size(q));
  for sweep = 1:10000
    before = z;
    for i = 1:numel(q)
      z(i) = max(0, z(i) - (q(i) + M(i, :) * z) / M(i, i));
    end
    solved = all(abs(z - before) <= 1e-13 * z);
    if solved, return, end
  end
end

while true
  % fgetl would wait for the first byte of the next line.
  try, line = input('', 's'); catch, break, end
  % jsondecode and jsonencode lose digits; sscanf and %.17g do not.
  numbers = @(name) sscanf(regexprep(regexp(line, ['"' name '":([^"]*)'], 'tokens', 'once'){1}, '[][,}]', ' '), '%f');
  q = numbers('q');
  [z, solved] = solve(reshape(numbers('M'), numel(q), [])', q);
  if solved
    printf('{"z": [%s]}\n', sprintf('%.17g,', z)(1:end - 1));
  else
    printf('{"status": "failed"}\n');
  end
  fflush(stdout);
end
