-- Starts ag-lsp for grammars, once for each project. Put this file in ~/.config/nvim/plugin. It needs Neovim 0.7.
local clients = {}

local function find_root(file)
  local folder = vim.fn.fnamemodify(file, ':p:h')
  while folder ~= '/' do
    if vim.loop.fs_stat(folder .. '/.ag-opt.yaml') or vim.loop.fs_stat(folder .. '/.git') then return folder end
    folder = vim.fn.fnamemodify(folder, ':h')
  end
  return vim.fn.getcwd()
end

vim.api.nvim_create_autocmd({'BufReadPost', 'BufNewFile'}, {
  pattern = {'*.ag', '*.lag', '*.ast', '*.jrag', '*.jadd', '*.y', '*.Y', '*.g4'},
  callback = function(event)
    local root = find_root(event.file)
    clients[root] = clients[root] or vim.lsp.start_client({
      name = 'ag-lsp',
      cmd = {'ag-lsp'},
      root_dir = root,
      init_options = {grammar = vim.g.ag_grammar or ''},
      on_exit = function() clients[root] = nil end,
    })
    if clients[root] then vim.lsp.buf_attach_client(event.buf, clients[root]) end
  end,
})
