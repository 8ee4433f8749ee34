-- Edits layout/page.jrag in Neovim, and prints what its own client makes of the server's answers.
local function say(...) io.stdout:write(table.concat({...}, ' '), '\n') end

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), 'gave up waiting for ' .. what)
end

local function show_diagnostics(count)
  wait_for(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  say(count, 'diagnostics')
  for _, item in ipairs(vim.diagnostic.get(0)) do
    say(item.lnum + 1, vim.api.nvim_buf_get_text(0, item.lnum, item.col, item.end_lnum, item.end_col, {})[1],
        vim.split(item.message, '\n')[1])
  end
end

local function use()
  vim.cmd('edit layout/page.jrag')
  show_diagnostics(1)

  vim.fn.search('room());')
  say(vim.lsp.buf_request_sync(0, 'textDocument/hover', vim.lsp.util.make_position_params(), 60000)[1].result.contents.value)
  local start = vim.fn.line('.')
  vim.lsp.buf.definition()
  wait_for('the jump', function() return vim.fn.line('.') ~= start end)
  say('jumped to', vim.fn.line('.'), vim.fn.expand('<cword>'))

  vim.cmd([[%s/room());/80);/]])
  show_diagnostics(0)

  vim.cmd('hide edit layout/page.ast')
  show_diagnostics(1)
  vim.fn.cursor(vim.diagnostic.get(0)[1].lnum + 1, 1)
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  show_diagnostics(0)
end

local ok, why = pcall(use)
if not ok then say('failed:', why) end
vim.cmd(ok and 'qall!' or 'cquit!')
